"""From settings to a plan or a report, for the command line and the page alike.

`inputs.Inputs` reads the files, and `job.prepare` makes of them a `Job` that can solve and check.
"""
