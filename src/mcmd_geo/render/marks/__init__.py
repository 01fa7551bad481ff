"""What a map is made of: its disks, their counts and its insets."""
