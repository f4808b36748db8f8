rule report:
    input:
        plan.reported_tables(),
    output:
        "report.html",
    log:
        "logs/report.log",
    benchmark:
        "benchmarks/report.tsv"
    threads: 1
    resources:
        mem_mb=memory("report"),
        runtime=minutes("report"),
    shell:
        "gmpipe report . {input:q} 2> {log:q}"
