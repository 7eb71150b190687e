"""Checks, verdicts and findings. This layer knows no paper and no model."""
