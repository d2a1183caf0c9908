"""What the two methods of DNV-RP-F105 share: the span, the flow at it, and its response."""
