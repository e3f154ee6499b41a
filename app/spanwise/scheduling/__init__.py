"""The compiled project, network times, decoders and forward-backward improvement."""
