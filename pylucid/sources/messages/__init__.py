"""Messages of programs, each with its time, host, program and process id."""
