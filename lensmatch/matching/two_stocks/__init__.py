"""The methods behind `pairing.pair`."""
