"""The heavylight model's work in gaspatchio, which needs an environment of its own."""
