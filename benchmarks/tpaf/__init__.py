"""What the peer models of the 2019 valuation share: its law, assumptions and life tables."""
