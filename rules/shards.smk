# With `shards` above 1, these rules make the same files as those they are ranked before.
ruleorder: parse_gather > parse
ruleorder: mine_gather > mine
ruleorder: index_gather > index
ruleorder: search_gather > search
ruleorder: features_gather > features


rule parse_shard:
    input:
        plan.source_files,
    output:
        temp("{dataset}/shards/parsed-{shard}-of-{shards}"),
    log:
        "logs/{dataset}/parse-{shard}-of-{shards}.log",
    benchmark:
        "benchmarks/{dataset}/parse-{shard}-of-{shards}.tsv"
    params:
        sources=plan.sources,
        stamps=plan.source_stamps,
        options=plan.parse_options,
    threads: 1
    resources:
        mem_mb=memory("parse", plan.shards),
        runtime=minutes("parse", plan.shards),
    shell:
        "gmpipe shard parse {params.sources:q} --shard {wildcards.shard}/{wildcards.shards} -o {output:q}"
        " {params.options:q} --threads {threads} 2> {log:q}"


rule parse_gather:
    input:
        plan.parts("{dataset}/shards/parsed"),
    output:
        graphs="{dataset}/graphs.parquet",
        rejects="{dataset}/graphs.rejects.parquet",
    log:
        "logs/{dataset}/parse.log",
    benchmark:
        "benchmarks/{dataset}/parse.tsv"
    threads: 1
    resources:
        mem_mb=memory("gather"),
        runtime=minutes("gather"),
    shell:
        "gmpipe gather parse {input:q} -o {output.graphs:q} 2> {log:q}"


rule mine_shard:
    input:
        graphs="{dataset}/graphs.parquet",
    output:
        temp("{dataset}/{support}/{algorithm}/shards/candidates-{shard}-of-{shards}.parquet"),
    log:
        "logs/{dataset}/{support}/{algorithm}/mine-{shard}-of-{shards}.log",
    benchmark:
        "benchmarks/{dataset}/{support}/{algorithm}/mine-{shard}-of-{shards}.tsv"
    params:
        options=plan.mine_options,
    threads: 1
    resources:
        mem_mb=memory("mine", plan.shards),
        runtime=minutes("mine", plan.shards),
    shell:
        "gmpipe shard mine {input.graphs:q} --shard {wildcards.shard}/{wildcards.shards} -o {output:q}"
        " {params.options:q} --threads {threads} 2> {log:q}"


rule count_shard:
    input:
        graphs="{dataset}/graphs.parquet",
        candidates=plan.parts("{dataset}/{support}/{algorithm}/shards/candidates", ".parquet"),
    output:
        temp("{dataset}/{support}/{algorithm}/shards/counts-{shard}-of-{shards}.parquet"),
    log:
        "logs/{dataset}/{support}/{algorithm}/count-{shard}-of-{shards}.log",
    benchmark:
        "benchmarks/{dataset}/{support}/{algorithm}/count-{shard}-of-{shards}.tsv"
    threads: 1
    resources:
        mem_mb=memory("features", plan.shards),
        runtime=minutes("features", plan.shards),
    shell:
        "gmpipe shard count {input.graphs:q} {input.candidates:q} --shard {wildcards.shard}/{wildcards.shards} -o {output:q}"
        " --threads {threads} 2> {log:q}"


rule mine_gather:
    input:
        graphs="{dataset}/graphs.parquet",
        counts=plan.parts("{dataset}/{support}/{algorithm}/shards/counts", ".parquet"),
    output:
        "{dataset}/{support}/{algorithm}/patterns.parquet",
    log:
        "logs/{dataset}/{support}/{algorithm}/mine.log",
    benchmark:
        "benchmarks/{dataset}/{support}/{algorithm}/mine.tsv"
    params:
        options=plan.mine_options,
    threads: 1
    resources:
        mem_mb=memory("gather"),
        runtime=minutes("gather"),
    shell:
        "gmpipe gather mine {input:q} -o {output:q} {params.options:q} 2> {log:q}"


rule index_shard:
    input:
        graphs="{dataset}/graphs.parquet",
    output:
        "{dataset}/shards/graphs-{shard}-of-{shards}.index",
    log:
        "logs/{dataset}/index-{shard}-of-{shards}.log",
    benchmark:
        "benchmarks/{dataset}/index-{shard}-of-{shards}.tsv"
    params:
        options=plan.options("index"),
    threads: 1
    resources:
        mem_mb=memory("index", plan.shards),
        runtime=minutes("index", plan.shards),
    shell:
        "gmpipe shard index {input.graphs:q} --shard {wildcards.shard}/{wildcards.shards} -o {output:q}"
        " {params.options:q} --threads {threads} 2> {log:q}"


rule index_gather:
    input:
        plan.parts("{dataset}/shards/graphs", ".index"),
    output:
        "{dataset}/graphs.index",
    log:
        "logs/{dataset}/index.log",
    benchmark:
        "benchmarks/{dataset}/index.tsv"
    threads: 1
    resources:
        mem_mb=memory("gather"),
        runtime=minutes("gather"),
    shell:
        "gmpipe gather index {input:q} -o {output:q} 2> {log:q}"


rule search_shard:
    input:
        index="{dataset}/shards/graphs-{shard}-of-{shards}.index",
        queries=plan.query_files,
    output:
        temp("{dataset}/shards/hits-{shard}-of-{shards}.parquet"),
    log:
        "logs/{dataset}/search-{shard}-of-{shards}.log",
    benchmark:
        "benchmarks/{dataset}/search-{shard}-of-{shards}.tsv"
    params:
        queries=plan.queries,
        stamps=plan.query_stamps,
        options=plan.options("search"),
    threads: 1
    resources:
        mem_mb=memory("search"),
        runtime=minutes("search"),
    shell:
        "gmpipe search {input.index:q} --queries {params.queries:q} -o {output:q}"
        " {params.options:q} --threads {threads} 2> {log:q}"


rule search_gather:
    input:
        plan.parts("{dataset}/shards/hits", ".parquet"),
    output:
        "{dataset}/hits.parquet",
    log:
        "logs/{dataset}/search.log",
    benchmark:
        "benchmarks/{dataset}/search.tsv"
    threads: 1
    resources:
        mem_mb=memory("gather"),
        runtime=minutes("gather"),
    shell:
        "gmpipe gather search {input:q} -o {output:q} 2> {log:q}"


rule features_shard:
    input:
        graphs="{dataset}/graphs.parquet",
        patterns="{dataset}/{support}/{algorithm}/patterns.parquet",
    output:
        temp("{dataset}/{support}/{algorithm}/shards/features-{shard}-of-{shards}.parquet"),
    log:
        "logs/{dataset}/{support}/{algorithm}/features-{shard}-of-{shards}.log",
    benchmark:
        "benchmarks/{dataset}/{support}/{algorithm}/features-{shard}-of-{shards}.tsv"
    params:
        options=plan.options("features"),
    threads: 1
    resources:
        mem_mb=memory("features", plan.shards),
        runtime=minutes("features", plan.shards),
    shell:
        "gmpipe shard features {input.graphs:q} {input.patterns:q} --shard {wildcards.shard}/{wildcards.shards} -o {output:q}"
        " {params.options:q} --threads {threads} 2> {log:q}"


rule features_gather:
    input:
        graphs="{dataset}/graphs.parquet",
        parts=plan.parts("{dataset}/{support}/{algorithm}/shards/features", ".parquet"),
    output:
        "{dataset}/{support}/{algorithm}/features.parquet",
    log:
        "logs/{dataset}/{support}/{algorithm}/features.log",
    benchmark:
        "benchmarks/{dataset}/{support}/{algorithm}/features.tsv"
    threads: 1
    resources:
        mem_mb=memory("gather"),
        runtime=minutes("gather"),
    shell:
        "gmpipe gather features {input:q} -o {output:q} 2> {log:q}"
