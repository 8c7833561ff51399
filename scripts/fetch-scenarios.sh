#!/usr/bin/env bash
# Fetches TinkerPop's scenarios and graphs with Maven into FOLDER/tinkerpop and FOLDER/tinkerpop-3.7, unless they are there.
set -euo pipefail

folder=${1:?usage: fetch-scenarios.sh FOLDER}

# fetch VERSION TARGET
fetch() {
	local version=$1 target=$2 graph
	[[ -d $target ]] && return
	echo "Fetching TinkerPop $version's scenarios into $target." >&2
	local scratch=$target.partial
	rm -rf "$scratch"
	mkdir -p "$scratch/suite/data"
	(cd "$scratch" && mvn -B -q dependency:unpack "-Dartifact=org.apache.tinkerpop:gremlin-test:$version" \
		-DoutputDirectory=jar '-Dmdep.unpack.excludes=**/*.class' >&2)

	local resources=$scratch/jar/org/apache/tinkerpop/gremlin
	mv "$resources/test/features" "$scratch/jar/META-INF/"{LICENSE,NOTICE} "$scratch/suite/"
	for graph in grateful-dead tinkerpop-{classic,crew,modern,sink}; do
		mv "$resources/structure/io/graphson/$graph-v3.json" "$scratch/suite/data/$graph.json"
	done
	mv "$resources/structure/io/graphml/"{grateful-dead,tinkerpop-classic,tinkerpop-modern}.xml "$scratch/suite/data/"
	mv "$scratch/suite" "$target"
	rm -rf "$scratch"
}

fetch 3.8.1 "$folder/tinkerpop"
fetch 3.7.6 "$folder/tinkerpop-3.7"
