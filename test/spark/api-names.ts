/** The batch API under Spark's own spelling, by an expression that gives its owner. `df` is any DataFrame. */
export const API_NAMES = {
  df: `
    agg alias approxQuantile as cache checkpoint coalesce col colRegex collect columns corr count cov
    createGlobalTempView createOrReplaceGlobalTempView createOrReplaceTempView createTempView crossJoin crosstab cube
    describe distinct drop dropDuplicates dropna dtypes except exceptAll explain fillna filter first freqItems groupBy
    groupingSets head hint inputFiles intersect intersectAll isEmpty isLocal isStreaming join limit localCheckpoint
    melt na observe offset orderBy persist printSchema randomSplit repartition repartitionByRange replace rollup
    sameSemantics sample sampleBy schema select selectExpr semanticHash show sort sortWithinPartitions stat
    storageLevel subtract summary tail take toDF toJSON toLocalIterator transform union unionAll unionByName unpersist
    unpivot where withColumn withColumnRenamed withColumns withColumnsRenamed`,
  'col("id")': `
    alias and apply as asc ascNullsFirst ascNullsLast asc_nulls_first asc_nulls_last between bitwiseAND bitwiseOR
    bitwiseXOR cast contains desc descNullsFirst descNullsLast desc_nulls_first desc_nulls_last divide dropFields
    endsWith endswith eqNullSafe equalTo equals explain geq getField getItem gt hashCode ilike isIn isNaN isNotNull
    isNull isin leq like lt minus mod multiply name notEqual or otherwise over plus rlike startsWith startswith substr
    toString try_cast when withField`,
  "df.groupBy()": `
    agg apply avg count max mean min pivot sum`,
  Window: `
    currentRow orderBy partitionBy rangeBetween rowsBetween unboundedFollowing unboundedPreceding`,
  "Window.partitionBy()": `
    orderBy partitionBy rangeBetween rowsBetween`,
  "df.na": `
    drop fill replace`,
  "df.stat": `
    approxQuantile corr cov crosstab freqItems sampleBy`,
  F: `
    abs acos acosh add_months aggregate approx_count_distinct array array_contains array_distinct array_except
    array_intersect array_join array_max array_min array_position array_remove array_repeat array_sort array_union
    arrays_overlap arrays_zip asc asc_nulls_first asc_nulls_last ascii asin asinh assert_true atan atan2 atanh avg
    base64 bin bitwiseNOT bitwise_not broadcast bround callUDF call_udf cbrt ceil coalesce col collect_list
    collect_set column concat concat_ws conv corr cos cosh count countDistinct count_distinct covar_pop covar_samp
    crc32 create_map cume_dist currentRow current_date current_timestamp date_add date_format date_sub date_trunc
    datediff dayofmonth dayofweek dayofyear decode degrees dense_rank desc desc_nulls_first desc_nulls_last element_at
    encode exists exp explode explode_outer expm1 expr factorial filter first flatten floor forall format_number
    format_string from_csv from_json from_unixtime from_utc_timestamp get_json_object greatest grouping grouping_id
    hash hex hour hypot initcap input_file_name instr isnan isnull json_tuple kurtosis lag last last_day lead least
    length levenshtein lit locate log log10 log1p log2 lower lpad ltrim map map_concat map_entries map_from_arrays
    map_from_entries map_keys map_values max md5 mean min minute monotonically_increasing_id month months_between
    nanvl negate next_day not nth_value ntile overlay percent_rank percentile_approx pmod posexplode posexplode_outer
    pow product quarter radians raise_error rand randn rank regexp_extract regexp_replace repeat reverse rint round
    row_number rpad rtrim schema_of_csv schema_of_json second sentences sequence session_window sha1 sha2 shiftLeft
    shiftRight shiftRightUnsigned shiftleft shiftright shiftrightunsigned shuffle signum sin sinh size skewness slice
    sort_array soundex spark_partition_id split sqrt stddev stddev_pop stddev_samp struct substring substring_index
    sum sumDistinct sum_distinct tan tanh timestamp_seconds to_csv to_date to_json to_timestamp to_utc_timestamp
    transform translate trim trunc try_add try_divide try_element_at udf unbase64 unboundedFollowing
    unboundedPreceding unhex unix_timestamp upper var_pop var_samp variance weekofyear when window xxhash64 year
    zip_with`,
};
