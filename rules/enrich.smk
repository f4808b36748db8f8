rule enrich:
    input:
        graphs="{dataset}/graphs.parquet",
        patterns="{dataset}/{support}/{algorithm}/patterns.parquet",
    output:
        "{dataset}/{support}/{algorithm}/enrichment.parquet",
    log:
        "logs/{dataset}/{support}/{algorithm}/enrich.log",
    benchmark:
        "benchmarks/{dataset}/{support}/{algorithm}/enrich.tsv"
    threads: plan.threads
    resources:
        mem_mb=memory("enrich"),
        runtime=minutes("enrich"),
    shell:
        "gmpipe enrich {input.graphs:q} {input.patterns:q} -o {output:q} --threads {threads} 2> {log:q}"


rule findings:
    input:
        graphs="{dataset}/graphs.parquet",
        enrichment="{dataset}/{support}/{algorithm}/enrichment.parquet",
    output:
        "{dataset}/{support}/{algorithm}/findings.parquet",
    log:
        "logs/{dataset}/{support}/{algorithm}/findings.log",
    benchmark:
        "benchmarks/{dataset}/{support}/{algorithm}/findings.tsv"
    params:
        options=plan.options("findings"),
    threads: plan.threads
    resources:
        mem_mb=memory("enrich"),
        runtime=minutes("enrich"),
    shell:
        "gmpipe findings {input.graphs:q} {input.enrichment:q} -o {output:q}"
        " {params.options:q} --threads {threads} 2> {log:q}"


rule features:
    input:
        graphs="{dataset}/graphs.parquet",
        patterns="{dataset}/{support}/{algorithm}/patterns.parquet",
    output:
        "{dataset}/{support}/{algorithm}/features.parquet",
    log:
        "logs/{dataset}/{support}/{algorithm}/features.log",
    benchmark:
        "benchmarks/{dataset}/{support}/{algorithm}/features.tsv"
    params:
        options=plan.options("features"),
    threads: plan.threads
    resources:
        mem_mb=memory("features"),
        runtime=minutes("features"),
    shell:
        "gmpipe features {input.graphs:q} {input.patterns:q} -o {output:q}"
        " {params.options:q} --threads {threads} 2> {log:q}"
