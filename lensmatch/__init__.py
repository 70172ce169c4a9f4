"""Choose which lenses go together, so that the worst system is as good as it can be."""
