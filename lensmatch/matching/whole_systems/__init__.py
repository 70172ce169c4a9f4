"""The methods behind `systems.match`. See stages.py for their order."""
