"""A sample life: one member's valuation by the reference, row by row."""

from __future__ import annotations

import datetime
import math
from dataclasses import asdict, dataclass, field
from typing import Any

from pensionrules.census.members import Census
from pensionrules.compiler import dates
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import SEXES, STATUSES
from pensionrules.problems import refuse
from pensionrules.reference.results import Ledger, Row, Year
from pensionrules.reference.valuation import value_member
from pensionrules.valuation.awards import Share
from pensionrules.valuation.calibration import Calibration
from pensionrules.valuation.provenance import Provenance, provenance
from pensionrules.valuation.rate_checks import check_rates
from pensionrules.valuation.results import CashFlow
from pensionrules.valuation.valuer import Valuer

CALIBRATION = "calibration"  # the event and benefit of the row that calibration adds
_IDS_SHOWN = 5


@dataclass(frozen=True)
class SampleLife:
    """One member's valuation. The `rows` add up to `present_value`, `liability` and `normal_cost`.

    `member` holds the record. `level_rate` is the share of pay that buys the benefits from entry,
    under entry age normal. `before` is the same member without the changes, if that was asked for.
    """

    name: str
    title: str
    date: datetime.date
    changes: tuple[str, ...]
    calibrated: bool
    method: str
    member: dict[str, float | str | None]
    liability: float
    normal_cost: float
    present_value: float
    future_pay: float
    future_contributions: float
    level_rate: float | None
    years: tuple[Year, ...]
    rows: tuple[Row, ...]
    cash_flows: tuple[CashFlow, ...]
    notices: tuple[str, ...]
    provenance: Provenance
    labels: dict[str, str] = field(repr=False)
    before: SampleLife | None = None

    def to_dict(self) -> dict[str, Any]:
        """The same data as `pension trace --json`."""
        data = {name: each for name, each in vars(self).items() if name not in ("labels", "before")}
        data |= {
            "date": self.date.isoformat(),
            "changes": list(self.changes),
            "member": dict(self.member),
            "years": list(map(asdict, self.years)),
            "rows": [asdict(row) | {"share_earned": row.share_earned} for row in self.rows],
            "cash_flows": list(map(asdict, self.cash_flows)),
            "notices": list(self.notices),
            "provenance": self.provenance.to_dict(),
        }
        return data | ({"before": self.before.to_dict()} if self.before else {})


def sample_life(
    valuer: Valuer, program: Program, changes: tuple[str, ...], wanted: str | None, calibrated: bool
) -> SampleLife:
    rate_notices = check_rates(program, valuer.file.date)
    census = valuer.engine_for(program).census
    row = _row_of(census, wanted, valuer.file.name)
    record = {name: float(column[row]) for name, column in census.columns.items()}
    result = value_member(program, census.date, record)
    ledger, calibration = result.fund, Calibration()
    if calibrated:
        ledger = _calibrated(ledger, valuer, census, record)
        calibration = valuer.calibration
    first_year = dates.coming_fiscal_year(census.date, program.law.first_fiscal_month)
    last = max((year for year, paid in ledger.paid.items() if paid >= 0.005), default=-1)
    return SampleLife(
        name=valuer.file.name,
        title=valuer.file.title,
        date=valuer.file.date,
        changes=changes,
        calibrated=calibrated,
        method=result.method,
        member=_described(record, census.ids[row], result.tier),
        liability=float(ledger.liability),
        normal_cost=float(ledger.normal_cost),
        present_value=float(ledger.present_value),
        future_pay=result.future_pay * calibration.of_future_pay,
        future_contributions=result.future_contributions * calibration.of_future_contributions,
        level_rate=result.level_rate,
        years=tuple(result.years),
        rows=tuple(ledger.rows),
        cash_flows=tuple(
            CashFlow(first_year + year, ledger.paid[year], ledger.paid_accrued[year])
            for year in range(last + 1)
        ),
        notices=(
            *_notices(census, row, wanted, program),
            *valuer.calibration_notices(calibrated),
            *census.notices,
            *program.notices,
            *rate_notices,
        ),
        provenance=provenance(program.stack, census),
        labels={name: benefit.label for name, benefit in program.law.benefits.items()},
    )


def _row_of(census: Census, wanted: str | None, valuation: str) -> int:
    if census.ids is None:
        raise refuse(
            f"{valuation} is valued from grids, so it has no one member to trace",
            f'Give a member file with --census. "pension census {valuation} -o members.csv" '
            "writes a made-up one.",
        )
    ids: list[str] = census.ids.to_list()
    if wanted is not None and wanted not in ids:
        some = ", ".join(f'"{each}"' for each in ids[:_IDS_SHOWN])
        raise refuse(
            f'{census.sources[0].name} has no member with the id "{wanted}"',
            f"Give one of its ids, such as {some}.",
        )
    return 0 if wanted is None else ids.index(wanted)


def _notices(census: Census, row: int, wanted: str | None, program: Program) -> list[str]:
    notices = []
    if wanted is None and census.size > 1:
        notices.append(f"This is the first of {census.size:,} rows. Choose another with --id.")
    if (count := census.columns["count"][row]) != 1:
        notices.append(f"The row stands for {count:,g} members. These figures are for one.")
    if any(each.insured for each in program.law.benefits.values()):
        notices.append("Insured benefits are paid from outside the fund, and are not shown.")
    return notices


def _described(
    record: dict[str, float], member_id: str, tier: str
) -> dict[str, float | str | None]:
    def day(name: str) -> str | None:
        return dates.to_date(record[name]).isoformat() if math.isfinite(record[name]) else None

    return {
        "id": member_id,
        "status": STATUSES[int(record["status"])],
        "tier": tier,
        "sex": SEXES[int(record["sex"])],
        "birth_date": day("birth_date"),
        "hire_date": day("hire_date"),
        **{
            name: None if math.isnan(record[name]) else record[name]
            for name in ("service", "pay", "benefit")
        },
    }


def _calibrated(ledger: Ledger, valuer: Valuer, census: Census, record: dict[str, float]) -> Ledger:
    """With a last row for what the factors of the member's status and tier add."""
    scale = valuer.calibration.scale(
        STATUSES[int(record["status"])], census.tiers[int(record["tier"])]
    )
    own = ledger.present_value, ledger.liability, ledger.normal_cost
    value, liability, normal_cost = map(float, scale @ own - own)
    today, age = (
        dates.to_date(census.date).isoformat(),
        (census.date - record["birth_date"]) // 1 / 12,
    )
    added = Row(
        today,
        CALIBRATION,
        CALIBRATION,
        age,
        present_value=value,
        liability=liability,
        normal_cost=normal_cost,
    )
    scaled = Ledger([*ledger.rows, added])
    for year, paid in ledger.paid.items():
        amounts = scale @ (paid, ledger.paid_accrued[year], 0.0)
        scaled.paid[year], scaled.paid_accrued[year] = map(float, amounts[: Share.ACCRUING])
    return scaled
