"""A host's text logs and journal, checked against the ready models sshd and pam."""
