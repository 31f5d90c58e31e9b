"""The desk's pages, and the answers to its forms."""
