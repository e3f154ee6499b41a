"""Single cells of a task table or of the editor, read and spelt."""
