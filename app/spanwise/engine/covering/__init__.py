"""The covering programme of Mingozzi, Maniezzo, Ricciardelli and Bianco, by column generation."""
