"""Maps stored titles again from their originals, so that a better mapping reaches them."""

from harvest.remapping._titles import map_again, mapping_digest

__all__ = ["map_again", "mapping_digest"]
