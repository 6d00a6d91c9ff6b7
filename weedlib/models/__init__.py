"""The four models. Each has its equations written once, in plain arithmetic."""
