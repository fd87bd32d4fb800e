"""What each kind of source says of logins and failures, and when it would have said so."""
