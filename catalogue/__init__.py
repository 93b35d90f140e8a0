"""What a ring is and what it can carry."""

from catalogue.moved_modules import keep_old_paths

keep_old_paths()
