"""The config file's keys, which are also the command line's flags and the API's keywords."""
