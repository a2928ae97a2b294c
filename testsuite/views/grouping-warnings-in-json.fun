proc main (): write(2 * 3 + 4) write(2 + 3 * 4) write(2 * 3 * 4) .
