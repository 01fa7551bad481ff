"""Speed, memory and quality, each measured against something else in the same run."""
