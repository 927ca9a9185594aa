"""What a search gives, as plain values."""
