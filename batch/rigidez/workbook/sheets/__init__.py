"""From each sheet's rows to the model's records."""
