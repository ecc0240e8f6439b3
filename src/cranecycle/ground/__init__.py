"""What every package stands on: range checks, writing files, and pieces of messages."""
