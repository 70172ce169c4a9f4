"""What a real system will be like, given what is not known of its lenses."""
