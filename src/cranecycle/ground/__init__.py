"""What every part stands on: range checks, files, digits, pieces of messages, the machine."""
