"""The two normalizers, and what they return."""
