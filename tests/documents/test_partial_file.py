def test_a_few_members_are_given_no_funded_ratio_at_the_top(write, pension):
    write("one.csv", "id,status,sex,birth_date,benefit\n1,retired,male,1950-01-01,10000")
    printed = " ".join(pension("value", "nj-tpaf/2019", "--census", "one.csv").out.split())
    assert "That is under half of the plan's liability" in printed
    assert "The funded ratio was" not in printed
