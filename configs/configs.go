// Package configs embeds the named pipelines. The first line of each is a comment that says what it is for.
package configs

import "embed"

// Files holds NAME.yaml for each pipeline.
//
//go:embed *.yaml bounds/*.yaml
var Files embed.FS
