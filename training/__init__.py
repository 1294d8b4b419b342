"""Trains the model that tha_hf ships. It is no part of the installed package."""
