"""What turns a ranking into a result: report, notes, advice and questions."""
