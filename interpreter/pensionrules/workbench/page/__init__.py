"""What the user sees: one module for each part of the page."""
