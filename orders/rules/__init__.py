"""The arithmetic of an order, without Django: money, inspection limits, service intervals and warranty."""
