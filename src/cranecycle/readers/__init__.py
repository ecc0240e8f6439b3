"""What users write, read and checked: YAML, a case's curve, a law's file, and tables of demand."""
