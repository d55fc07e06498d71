"""What has changed since the previous results."""
