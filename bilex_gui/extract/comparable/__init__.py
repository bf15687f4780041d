"""What the methods for unaligned text share: word lists, context matrices, matched documents."""
