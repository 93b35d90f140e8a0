"""What a customer needs, and what we answer."""

import catalogue  # noqa: F401 (keeps the old paths of moved modules working)
