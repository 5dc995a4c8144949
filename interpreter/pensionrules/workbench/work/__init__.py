"""What a worker process does. Only workers import the engine."""
