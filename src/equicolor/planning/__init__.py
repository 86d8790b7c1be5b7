"""From settings to a plan or a report, for the command line and the page alike.

`inputs.read_input` gives the graph, and `job.prepare` a `Job` that can solve and judge.
"""
