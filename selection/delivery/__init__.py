"""What leaves through the worker: jobs, mail and PDFs."""
