"""These pages are the engineer's: the layouts that wait for a decision, and the standing approvals."""
