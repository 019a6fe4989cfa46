"""A lower bound with its proof, in the steps that nx_diamond/checker.py replays."""
