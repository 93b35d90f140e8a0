"""After approval: quotations, the inspection of each ring, its life in service and its warranty."""
