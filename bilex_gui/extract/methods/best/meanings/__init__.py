"""What the pretrained model adds to the default method: how alike two terms are in meaning."""
