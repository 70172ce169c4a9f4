"""What limits a result: biases, spreads, outliers, travel, and final tests that disagree with the design."""
