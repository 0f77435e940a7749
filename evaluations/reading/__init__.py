"""What a document says about a device: bytes, then a document, then facts with their ledger."""
