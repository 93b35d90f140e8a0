"""Who may do what: roles, accounts, rate limits and erasure."""
