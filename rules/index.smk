rule index:
    input:
        graphs="{dataset}/graphs.parquet",
    output:
        "{dataset}/graphs.index",
    log:
        "logs/{dataset}/index.log",
    benchmark:
        "benchmarks/{dataset}/index.tsv"
    params:
        options=plan.options("index"),
    threads: plan.threads
    resources:
        mem_mb=memory("index"),
        runtime=minutes("index"),
    shell:
        "gmpipe index {input.graphs:q} -o {output:q} {params.options:q} --threads {threads} 2> {log:q}"


rule search:
    input:
        index="{dataset}/graphs.index",
        queries=plan.query_files,
    output:
        "{dataset}/hits.parquet",
    log:
        "logs/{dataset}/search.log",
    benchmark:
        "benchmarks/{dataset}/search.tsv"
    params:
        queries=plan.queries,
        stamps=plan.query_stamps,
        options=plan.options("search"),
    threads: plan.threads
    resources:
        mem_mb=memory("search"),
        runtime=minutes("search"),
    shell:
        "gmpipe search {input.index:q} --queries {params.queries:q} -o {output:q}"
        " {params.options:q} --threads {threads} 2> {log:q}"
