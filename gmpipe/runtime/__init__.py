"""What every stage needs and none owns: errors, options, progress, files and the machine's resources."""
