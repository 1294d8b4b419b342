"""Runs each release's own tests of the public interface on today's code: `make compatible`."""
