"""What an exhibit says in words, as against what it calculates."""
